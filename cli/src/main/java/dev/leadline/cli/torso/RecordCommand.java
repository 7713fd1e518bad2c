package dev.leadline.cli.torso;

import dev.leadline.cli.FlagRanges;
import dev.leadline.recordings.Recordings;
import dev.leadline.reports.page.Words;
import dev.leadline.torso.ForwardModel;
import dev.leadline.torso.LeadDefinitions;
import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.source.BidomainHeart;
import dev.leadline.torso.source.CardiacSource;
import dev.leadline.torso.source.ConductionDipoles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes the model's ECG as a recording, by repeating one cycle. */
@Command(name = "record", description = "Write the ECG at any electrodes as a recording.")
final class RecordCommand extends ModelCommand {
  private static final int MOST_LEAD_SECONDS = 36_000;

  /** The dipoles give only a QRS, which is repeated this often. */
  private static final double DIPOLE_CYCLE_SECONDS = 1;

  enum Heart {
    BIDOMAIN,
    DIPOLES
  }

  @Parameters(paramLabel = "OUT", description = "The file; its extension picks the format.")
  private Path out = Path.of("");

  @Option(
      names = "--lead",
      paramLabel = "[NAME=]SITE[/SITE]",
      description = {
        "The first site less the second, or less Wilson's terminal (default: the 12 leads).",
        "A site is V1 to V6, RA, LA, LL, front:LEFT,UP or back:LEFT,UP in mm, or arm:DEGREES[,UP]."
      })
  private List<String> definitions = new ArrayList<>();

  @Option(names = "--source", paramLabel = "HEART", description = "bidomain (default) or dipoles.")
  private Heart heart = Heart.BIDOMAIN;

  @Option(names = "--seconds", paramLabel = "S", description = "How long (default: 10).")
  private double seconds = 10;

  @Mixin private BodyOptions options;

  @Override
  Path output() {
    return out;
  }

  @Override
  String work(ForwardModel model, DoubleConsumer progress) throws IOException {
    LeadDefinitions leads =
        new LeadDefinitions(definitions.isEmpty() ? LeadDefinitions.TWELVE : definitions);
    FlagRanges.require("--seconds", seconds, 1, MOST_LEAD_SECONDS / leads.names().size());
    Anatomy body = options.body();
    boolean dipoles = heart == Heart.DIPOLES;
    CardiacSource source =
        dipoles
            ? ConductionDipoles.of(options.heart())
            : new BidomainHeart(options.heart(), body).beat().source();
    int period = dipoles ? (int) (DIPOLE_CYCLE_SECONDS * source.rateHz()) : source.samples();
    double[][] microvolts =
        leads.microvolts(model, body, source, progress).stream()
            .map(
                cycle ->
                    IntStream.range(0, (int) (seconds * source.rateHz()))
                        .mapToDouble(i -> i % period < cycle.length ? cycle[i % period] : 0)
                        .toArray())
            .toArray(double[][]::new);
    Recordings.write(out, source.rateHz(), leads.names(), microvolts);
    return Words.count(microvolts.length, "lead")
        + " at "
        + Words.number(60 * source.rateHz() / period, 0)
        + " bpm.";
  }
}
