package app;

public final class Main {
  private Main() {}

  public static void main(String[] args) {
    PoolRef.make(new AutoValue_Options("pool", PoolWeak.empty())).close();
    Ticket.of(7).close();
  }
}
