package dev.smartref.processor.harness;

/** Another processor that, like most, writes in the first round alone: {@code a.Step1}. */
public final class QuickGenerator extends SlowGenerator {
  public QuickGenerator() {
    super(1);
  }
}
