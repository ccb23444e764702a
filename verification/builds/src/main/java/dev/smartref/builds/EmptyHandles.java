package dev.smartref.builds;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * The benchmark's control: the least that any processor must do for a {@link Ring}. It reads
 * nothing but names, and writes two empty classes for each.
 */
@SupportedAnnotationTypes("dev.smartref.annotation.Intrusive")
final class EmptyHandles extends AbstractProcessor {
  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    for (TypeElement annotation : annotations) {
      for (Element link : round.getElementsAnnotatedWith(annotation)) {
        write(link, link.getSimpleName() + "Ref");
        write(link, link.getSimpleName() + "Weak");
      }
    }
    return false;
  }

  private void write(Element link, String name) {
    try (Writer out =
        processingEnv.getFiler().createSourceFile("ring." + name, link).openWriter()) {
      out.write("package ring; public final class " + name + " {}");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
