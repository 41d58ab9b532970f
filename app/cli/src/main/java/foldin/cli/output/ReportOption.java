package foldin.cli.output;

import foldin.files.InteractionTable;
import foldin.files.ItemInfo;
import foldin.files.report.Chart;
import foldin.files.report.HtmlReport;
import foldin.files.report.StatsReport;
import foldin.files.stats.Statistics;
import foldin.options.CommandSupport;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's charts go, if they are wanted. */
public final class ReportOption extends CommandSupport {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a page of charts that opens offline.")
    private @Nullable Path file;

    private List<Chart> data = List.of();

    public boolean given() {
        return file != null;
    }

    /** Draws the data now, so that its table need not outlive the reading. */
    public void note(InteractionTable table, List<ItemInfo> items) {
        if (file != null) {
            Map<String, ItemInfo> byId =
                    items.stream().collect(Collectors.toMap(ItemInfo::item, item -> item, (first, last) -> last));
            data = StatsReport.charts(table, Statistics.of(table, byId, Statistics.TOP, null), byId);
        }
    }

    /** The charts of the table that was last noted. */
    public List<Chart> data() {
        return data;
    }

    public void write(Supplier<HtmlReport> report) {
        if (file != null) {
            report.get().write(file);
            err().println("Wrote " + file + ".");
        }
    }
}
