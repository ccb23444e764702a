package app;

public final class Main {
  private Main() {}

  public static void main(String[] args) {
    BufferRef.make(8, BufferRef.empty()).close();
  }
}
