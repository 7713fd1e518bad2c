package dev.leadline.torso.body;

import dev.leadline.torso.solver.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A body filled from closed surfaces. The first is its outline, and later ones cover earlier. */
public final class MeshBody implements Anatomy {
  /** A surface and what fills it. */
  public record Part(Mesh mesh, Tissue tissue) {}

  private final List<Part> parts;
  private final @Nullable HeartPose heart;

  /** Leadline's own heart is set in over the parts, unless {@code heart} is null. */
  public MeshBody(List<Part> parts, @Nullable HeartPose heart) {
    this.parts = List.copyOf(parts);
    this.heart = heart;
  }

  @Override
  public Point low() {
    return parts.get(0).mesh.low();
  }

  @Override
  public Point high() {
    return parts.get(0).mesh.high();
  }

  @Override
  public Tissue tissueAt(double x, double y, double z) {
    Point point = new Point(x, y, z);
    if (!parts.get(0).mesh.holds(point)) {
      return Tissue.AIR;
    }
    Tissue inHeart = heart == null ? null : heart.tissueAt(x, y, z);
    if (inHeart != null) {
      return inHeart;
    }
    int part = parts.size() - 1;
    while (part > 0 && !parts.get(part).mesh.holds(point)) {
      part--;
    }
    return parts.get(part).tissue;
  }
}
