package foldin.server;

import static java.util.Objects.requireNonNull;

import foldin.recommend.evaluation.HitRate;
import foldin.stream.catalogue.CatalogueRecord;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The sums of some samples as the API gives them. The rates stand twice, since they were released without their intervals. */
record LiveQuality(
        long samples,
        @Nullable Double rmse,
        double hitRate,
        double popularHitRate,
        @Nullable Double trendingHitRate,
        Intervals intervals,
        boolean behind) {
    record Intervals(
            HitRate model, HitRate popular, @Nullable HitRate trending) {}

    record Hour(Instant start, long generation, LiveQuality quality) {
        static Hour of(CatalogueRecord.QualityHour hour) {
            return new Hour(Instant.ofEpochMilli(hour.start()), hour.sums().generation(), LiveQuality.of(hour.sums()));
        }
    }

    static LiveQuality of(CatalogueRecord.Quality sums) {
        HitRate model = requireNonNull(sums.hitRate());
        HitRate popular = requireNonNull(sums.popularHitRate());
        HitRate trending = sums.trendingHitRate();
        return new LiveQuality(
                sums.events(),
                sums.rmse(),
                model.estimate(),
                popular.estimate(),
                trending == null ? null : (Double) trending.estimate(),
                new Intervals(model, popular, trending),
                sums.isBehind());
    }
}
