package dev.smartref.processor.rounds;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.check.FieldChecks;
import dev.smartref.processor.check.MarkerChecks;
import dev.smartref.processor.check.Problem;
import dev.smartref.processor.check.TypeChecks;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Nesting;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/**
 * Takes the annotated types through the rounds of one compilation.
 *
 * <p>Mistakes are reported only in the last round. An earlier error would end processing, and the
 * compiler would list every use of every handle as a missing symbol.
 */
public final class Schedule {
  private static final List<ClassName> MARKERS =
      List.of(Library.DESTRUCTOR, Library.DEALLOCATOR, Library.OWNED);

  private final ProcessingEnvironment environment;
  private final Elements elements;
  private final SourceFiles files;
  private final NameClaims claims;

  // Sorted, so that nothing depends on the order of the source files.
  private final Map<TypeKey, Job> jobs = new TreeMap<>();
  private final Set<TypeKey> typesToCheck = new TreeSet<>();
  private final Set<TypeKey> typesInSource = new HashSet<>();
  private int rounds;

  public Schedule(ProcessingEnvironment environment) {
    this.environment = environment;
    this.elements = environment.getElementUtils();
    this.files = new SourceFiles(environment.getFiler());
    this.claims = new NameClaims(elements);
  }

  /** Runs a round other than the last. */
  public void run(RoundEnvironment compilerRound) {
    Set<TypeElement> roots = ElementFilter.typesIn(compilerRound.getRootElements());
    List<TypeElement> foreign =
        roots.stream().filter(root -> !Annotations.has(root, Library.GENERATED)).toList();
    foreign.forEach(this::discover);
    Round round = new Round(++rounds, roots.isEmpty(), !foreign.isEmpty());

    int writtenBefore = files.written();
    forEachPending((job, type) -> job.claimNames(type, round));
    forEachPending((job, type) -> job.advance(type, round));
    if (files.written() == writtenBefore) {
      untilOneWrites((job, type) -> job.requestRound(type, round));
    } else {
      untilOneWrites((job, type) -> job.keepFilesOfRound(type, round));
    }
  }

  /** Runs the last round. */
  public void reportProblems() {
    Types types = environment.getTypeUtils();
    // A set, because the subclasses of one base find the same problem in it.
    Set<Problem> problems = new LinkedHashSet<>();
    for (TypeKey key : typesToCheck) {
      key.find(elements)
          .ifPresent(
              type -> {
                Job job = jobs.get(key);
                if (job != null) {
                  problems.addAll(TypeChecks.check(type));
                  job.problem(type).ifPresent(problems::add);
                  problems.addAll(
                      FieldChecks.check(
                          types, type, base -> typesInSource.contains(TypeKey.of(elements, base))));
                }
                problems.addAll(MarkerChecks.check(types, type));
              });
    }
    problems.forEach(problem -> problem.reportTo(environment.getMessager()));
  }

  private void discover(TypeElement type) {
    TypeKey key = TypeKey.of(elements, type);
    typesInSource.add(key);
    if (Annotations.has(type, Library.INTRUSIVE)) {
      jobs.putIfAbsent(key, new Job(key, environment, files, claims));
      typesToCheck.add(key);
    }
    for (Element member : type.getEnclosedElements()) {
      if (Nesting.isType(member)) {
        discover((TypeElement) member);
      } else if (MARKERS.stream().anyMatch(marker -> Annotations.has(member, marker))) {
        typesToCheck.add(key);
      }
    }
  }

  /** One marker file serves all the jobs. */
  private void untilOneWrites(BiConsumer<Job, TypeElement> action) {
    int writtenBefore = files.written();
    forEachPending(
        (job, type) -> {
          if (files.written() == writtenBefore) {
            action.accept(job, type);
          }
        });
  }

  private void forEachPending(BiConsumer<Job, TypeElement> action) {
    jobs.forEach(
        (key, job) -> {
          if (job.isPending()) {
            key.find(elements).ifPresent(type -> action.accept(job, type));
          }
        });
  }
}
