package dev.leadline.cli.torso;

import dev.leadline.recordings.surface.SurfaceMesh;
import dev.leadline.reports.torso.OutsideDataReport;
import dev.leadline.service.Failure;
import dev.leadline.torso.body.Anatomy;
import dev.leadline.torso.body.HeartPose;
import dev.leadline.torso.body.MeshBody;
import dev.leadline.torso.body.Physique;
import dev.leadline.torso.body.Tissue;
import dev.leadline.torso.body.Torso;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that choose a body. */
final class BodyOptions {
  @Option(names = "--bmi", paramLabel = "N", description = "15 to 45 (default: ${DEFAULT-VALUE}).")
  private double bmi = Physique.NORMAL.bmi();

  @Option(names = "--heart-size", paramLabel = "PERCENT", description = "Its volume, 70 to 130.")
  private double heartPercent = Physique.NORMAL.heartPercent();

  @Option(
      names = "--heart-rotation",
      paramLabel = "DEGREES",
      description = "To the left, -30 to 30.")
  private double heartDegrees;

  @Option(
      names = "--mesh",
      paramLabel = "TISSUE=FILE",
      description = "Fill the body from .tri meshes, the outline first: torso=thorax.tri.")
  private List<String> meshes = new ArrayList<>();

  HeartPose heart() {
    return new HeartPose(physique());
  }

  Anatomy body() throws IOException {
    List<MeshBody.Part> parts = new ArrayList<>();
    for (String text : meshes) {
      String[] halves = text.split("=", 2);
      Tissue tissue =
          Arrays.stream(Tissue.values())
              .filter(one -> halves.length == 2 && one != Tissue.AIR)
              .filter(one -> one.name().equalsIgnoreCase(halves[0]))
              .findAny()
              .orElseThrow(
                  () ->
                      Failure.usage(
                          "--mesh is '%s'; give TISSUE=FILE, with torso, skin, fat, muscle, lung, bone, blood or heart"
                              .formatted(text)));
      parts.add(
          new MeshBody.Part(
              OutsideDataReport.closed(SurfaceMesh.read(Path.of(halves[1])), halves[1]), tissue));
    }
    return parts.isEmpty() ? new Torso(physique()) : new MeshBody(parts, heart());
  }

  private Physique physique() {
    return new Physique(bmi, heartPercent, heartDegrees);
  }
}
