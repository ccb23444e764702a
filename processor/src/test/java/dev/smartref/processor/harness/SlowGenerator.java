package dev.smartref.processor.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/**
 * Another processor: it writes {@code a.Step1}, then {@code a.Step2}, then {@code a.Step3<T>}, one
 * each round.
 */
public class SlowGenerator extends AbstractProcessor {
  private static final List<String> DECLARATIONS =
      List.of(
          "class Step1 extends dev.smartref.Counted",
          "class Step2 extends Exception",
          "class Step3<T> extends java.util.ArrayList<T>");

  private final int steps;
  private int step;

  public SlowGenerator() {
    this(DECLARATIONS.size());
  }

  SlowGenerator(int steps) {
    this.steps = steps;
  }

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of("*");
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (step < steps) {
      String declaration = DECLARATIONS.get(step++);
      try (Writer out = processingEnv.getFiler().createSourceFile("a.Step" + step).openWriter()) {
        out.write(
            "package a; @SuppressWarnings(\"all\") public "
                + declaration
                + " { private static final long serialVersionUID = 1; public static final String NAME = \"Late\"; }");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return false;
  }
}
