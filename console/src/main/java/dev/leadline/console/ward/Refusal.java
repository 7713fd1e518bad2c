package dev.leadline.console.ward;

/** A request that cannot be met, with one sentence for the operator that says why. */
public final class Refusal extends RuntimeException {
  /** The kinds of refusal, with their HTTP statuses. */
  public enum Kind {
    INVALID(400),
    NOT_LOGGED_IN(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    WRONG_METHOD(405),
    CONFLICT(409),
    CHANGED(412),
    TOO_LARGE(413),
    NOT_JSON(415),
    TOO_MANY(429),
    FAILED(500),
    UNAVAILABLE(503);

    private final int status;

    Kind(int status) {
      this.status = status;
    }

    public int status() {
      return status;
    }

    public Refusal because(String reason) {
      return new Refusal(this, reason);
    }
  }

  private final Kind kind;

  private Refusal(Kind kind, String reason) {
    super(reason, null, false, false);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
