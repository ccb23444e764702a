package app;

public final class Main {
  private Main() {}

  public static void main(String[] args) {
    NodeRef.make("head", NodeRef.make("tail")).close();
    Tools_LockRef.make().close();
    try (PageRef page = PageRef.make(4)) {
      System.out.println(page.get());
    }
  }
}
