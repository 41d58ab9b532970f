package foldin.stream.catalogue;

import foldin.als.Factors;
import foldin.recommend.experiment.Experiment;
import foldin.recommend.experiment.VariantTotals;
import foldin.stream.format.Packer;
import foldin.stream.format.TrendBytes;
import foldin.stream.format.Unpacker;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The kinds of catalogue record that the first release lacks. Each is packed behind a <i>cover</i>: a new item with no id, whose
 * generation is below 0 and tells the kind. That release passes over it, and stores the cover alone.
 */
final class CoveredRecords {
    private static final int SNAPSHOT = -1;
    private static final int SCENARIO = -2;
    private static final int TOTALS = -3;
    private static final int HOUR = -4;

    private CoveredRecords() {}

    static byte[] pack(CatalogueRecord record) {
        if (record instanceof CatalogueRecord.Scenario scenario) {
            Packer out = cover(SCENARIO).text(scenario.name()).text(scenario.json());
            return out.list(scenario.experiments(), each -> pack(out, each))
                    .list(scenario.generations(), out::whole)
                    .done();
        }
        if (record instanceof CatalogueRecord.Totals totals) {
            Packer out = cover(TOTALS)
                    .whole(totals.experiment())
                    .text(totals.variant())
                    .count(totals.partition());
            VariantTotals counted = totals.counted();
            return out.whole(counted.users())
                    .whole(counted.lists())
                    .list(
                            counted.actions().entrySet(),
                            type -> out.text(type.getKey())
                                    .real(type.getValue().count())
                                    .whole(type.getValue().users())
                                    .real(type.getValue().revenue()))
                    .done();
        }
        if (record instanceof CatalogueRecord.QualityHour hour) {
            return cover(HOUR)
                    .whole(hour.start())
                    .bytes(CatalogueRecord.pack(hour.sums()))
                    .done();
        }
        return TrendBytes.pack(cover(SNAPSHOT), ((CatalogueRecord.Snapshot) record).trends())
                .done();
    }

    private static Packer pack(Packer out, Experiment experiment) {
        return out.whole(experiment.id())
                .count(experiment.number())
                .whole(experiment.startedAt())
                .list(
                        experiment.variants(),
                        variant ->
                                out.text(variant.name()).real(variant.share()).text(variant.request()));
    }

    private static Packer cover(int kind) {
        return new Packer()
                .append(CatalogueRecord.pack(new CatalogueRecord.NewItem("", kind, 0, new Factors(Map.of()))));
    }

    /** Gives the cover itself if nothing is behind it. */
    static CatalogueRecord unpack(CatalogueRecord.NewItem cover, Unpacker in) {
        if (!in.hasMore()) {
            return cover;
        }
        return switch ((int) cover.generation()) {
            case SNAPSHOT -> new CatalogueRecord.Snapshot(TrendBytes.trends(in));
            case SCENARIO -> scenario(in);
            case TOTALS -> new CatalogueRecord.Totals(in.whole(), in.text(), in.count(), totals(in));
            case HOUR ->
                new CatalogueRecord.QualityHour(
                        in.whole(), (CatalogueRecord.Quality) CatalogueRecord.unpack(in.bytes()));
            default -> throw CatalogueRecord.FORMAT.unknownKind(cover.generation());
        };
    }

    private static CatalogueRecord.Scenario scenario(Unpacker in) {
        String name = in.text();
        String json = in.text();
        if (!in.hasMore()) {
            return CatalogueRecord.Scenario.replacing(null, name, json, List.of(Experiment.ALONE), List.of(), 0);
        }
        return new CatalogueRecord.Scenario(
                name,
                json,
                in.list(() -> new Experiment(
                        in.whole(),
                        in.count(),
                        in.whole(),
                        in.list(() -> new Experiment.Variant(in.text(), in.real(), in.text())))),
                in.list(in::whole));
    }

    private static VariantTotals totals(Unpacker in) {
        long users = in.whole();
        long lists = in.whole();
        Map<String, VariantTotals.Attributed> actions = new TreeMap<>();
        in.list(() -> Map.entry(in.text(), new VariantTotals.Attributed(in.real(), in.whole(), in.real())))
                .forEach(type -> actions.put(type.getKey(), type.getValue()));
        return new VariantTotals(users, lists, actions);
    }
}
