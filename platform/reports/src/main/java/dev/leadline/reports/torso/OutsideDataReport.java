package dev.leadline.reports.torso;

import static dev.leadline.reports.torso.ModelComparison.numbers;

import dev.leadline.recordings.surface.BodySurfaceMap;
import dev.leadline.recordings.surface.SurfaceMesh;
import dev.leadline.reports.page.Axis;
import dev.leadline.reports.page.Chart;
import dev.leadline.reports.page.Html;
import dev.leadline.reports.page.Page;
import dev.leadline.torso.ForwardModel;
import dev.leadline.torso.LeadDefinitions;
import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.body.Chambers.HeartRegion;
import dev.leadline.torso.body.HeartPose;
import dev.leadline.torso.body.Mesh;
import dev.leadline.torso.source.BidomainHeart;
import dev.leadline.torso.source.CardiacSource;
import dev.leadline.torso.source.ConductionDipoles;
import dev.leadline.torso.source.DoubleLayer;
import dev.leadline.torso.study.MapAgreement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** The sections of a report that set the model beside data that it was not fitted to. */
public final class OutsideDataReport {
  private OutsideDataReport() {}

  /** Adds the R waves in V1 to V6 beside those of 12-lead recordings, and returns the figures. */
  public static List<ModelComparison> addProgression(
      Page page,
      List<Path> recordings,
      Anatomy body,
      HeartPose heart,
      ForwardModel model,
      DoubleConsumer progress)
      throws IOException {
    RecordedRWaves recorded = new RecordedRWaves(recordings);
    LeadDefinitions chest = new LeadDefinitions(LeadDefinitions.CHEST);
    BidomainHeart.Cycle cycle = new BidomainHeart(heart, body).beat();
    double[] bidomain =
        chest.microvolts(model, body, cycle.source(), progress).stream()
            .mapToDouble(
                v -> cycle.samplesOf(HeartRegion.VENTRICLES).mapToDouble(i -> v[i]).max().orElse(0))
            .toArray();
    double[] dipoles =
        chest.microvolts(model, body, ConductionDipoles.of(heart), progress).stream()
            .mapToDouble(v -> Arrays.stream(v).max().orElse(0))
            .toArray();
    double[] leads =
        IntStream.rangeClosed(1, LeadDefinitions.CHEST.size()).asDoubleStream().toArray();
    Axis height =
        Axis.covering(
            "R wave (µV)", bidomain, dipoles, recorded.quantile(0.25), recorded.quantile(0.75));
    Chart chart = new Chart(Chart.FULL_WIDTH, 240, Axis.of("Chest lead", 1, leads.length), height);
    chart.band(
        "Recorded: median and quartiles",
        7,
        leads,
        recorded.quantile(0.25),
        recorded.quantile(0.75));
    chart.line("", 7, leads, recorded.quantile(0.5));
    chart.line("Bidomain", 0, leads, bidomain);
    chart.line("Dipoles", 1, leads, dipoles);
    String median = numbers(0, recorded.quantile(0.5));
    List<ModelComparison> findings =
        List.of(
            new ModelComparison("Bidomain R in V1 to V6, µV", numbers(0, bidomain), median),
            new ModelComparison("Dipole R in V1 to V6, µV", numbers(0, dipoles), median));
    page.section(
        "R-wave progression",
        ModelComparison.table("Median of " + recordings.size() + " recordings", findings),
        chart.html());
    return findings;
  }

  /** Adds the agreement with a measured body-surface map, and returns the figures. */
  public static List<ModelComparison> addMaps(
      Page page, BodySurfaceMap map, ForwardModel model, DoubleConsumer progress) {
    CardiacSource source =
        DoubleLayer.of(
            closed(map.heart(), "heart.tri"), map.activationSeconds(), BodySurfaceMap.RATE_HZ);
    List<double[]> given =
        IntStream.range(0, map.thorax().nodeCount()).mapToObj(map::microvolts).toList();
    MapAgreement agreement =
        MapAgreement.of(closed(map.thorax(), "thorax.tri"), source, given, model, progress);
    int samples = agreement.given().length;
    double[] byInstant =
        IntStream.range(0, samples).mapToDouble(agreement::correlationAt).toArray();
    Chart chart =
        new Chart(
            Chart.FULL_WIDTH,
            200,
            Axis.of("Milliseconds", 0, samples),
            Axis.of("Correlation of the two maps", -1, 1));
    chart.line("", 0, IntStream.range(0, samples).asDoubleStream().toArray(), byInstant);
    List<ModelComparison> findings =
        List.of(
            new ModelComparison(
                "Correlation over all nodes and instants",
                numbers(3, agreement.correlation()),
                "1"),
            new ModelComparison(
                "RMS over the given maps' RMS", numbers(2, agreement.sizeRatio()), "1"));
    page.section(
        "QRS maps",
        ModelComparison.table("Full agreement", findings),
        chart.html(),
        Html.note(
            "A uniform double layer on the given heart, in a homogeneous thorax. Nothing is fitted."));
    return findings;
  }

  /** Returns a surface that was read as a mesh, or refuses it by name if it is not closed. */
  public static Mesh closed(SurfaceMesh surface, String name) {
    try {
      return new Mesh(surface.nodes(), surface.triangles());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }
}
