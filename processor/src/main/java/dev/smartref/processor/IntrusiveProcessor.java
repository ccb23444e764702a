package dev.smartref.processor;

import static java.util.stream.Collectors.toSet;

import com.google.auto.service.AutoService;
import com.palantir.javapoet.ClassName;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.rounds.Schedule;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Generates the handles of each type that is annotated with {@code @Intrusive}. */
@AutoService(Processor.class)
public final class IntrusiveProcessor extends AbstractProcessor {
  private @Nullable Schedule schedule;

  /** Called by the compiler. */
  public IntrusiveProcessor() {}

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    // The last two are in generated code, where -Xlint:processing warns unless they are claimed.
    return Stream.of(
            Library.INTRUSIVE,
            Library.DESTRUCTOR,
            Library.DEALLOCATOR,
            Library.OWNED,
            Library.BORROWED,
            Library.TAKES,
            Library.GUARDED,
            Library.GENERATED,
            Library.OWNING)
        .map(ClassName::canonicalName)
        .collect(toSet());
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed ones fail a build with -Xlint:all -Werror.
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (schedule == null) {
      schedule = new Schedule(processingEnv);
    }
    if (round.processingOver()) {
      schedule.reportProblems();
    } else {
      schedule.run(round);
    }
    return true;
  }
}
