package dev.smartref.processor.rounds;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.check.FieldChecks;
import dev.smartref.processor.check.InheritanceChecks;
import dev.smartref.processor.check.MarkerChecks;
import dev.smartref.processor.check.Problem;
import dev.smartref.processor.check.TypeChecks;
import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import dev.smartref.processor.read.Nesting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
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

  /** The marked types in compact source files, which cannot be looked up again. */
  private final List<TypeElement> unnameable = new ArrayList<>();

  private int rounds;

  public Schedule(ProcessingEnvironment environment) {
    this.environment = environment;
    this.elements = environment.getElementUtils();
    this.files = new SourceFiles(environment.getFiler());
    this.claims = new NameClaims(elements);
  }

  /** Runs a round other than the last. */
  public void run(RoundEnvironment compilerRound) {
    boolean typesArrived = false;
    boolean othersAreGenerating = false;
    for (TypeElement root : ElementFilter.typesIn(compilerRound.getRootElements())) {
      typesArrived |= !files.isMarker(root);
      if (Annotations.has(root, Library.GENERATED)) {
        typesInSource.add(TypeKey.of(elements, root));
      } else {
        othersAreGenerating = true;
        discover(root);
      }
    }
    Round round = new Round(++rounds, othersAreGenerating, null);
    Map<Job, TypeElement> pending = pendingJobs();

    files.startRound();
    advance(pending, round);
    for (Round.Stage stage : Round.Stage.values()) {
      // Waiting is in vain only if nobody has added a type since the last try.
      if (!typesArrived && files.writtenInRound().isEmpty()) {
        advance(pending, round.withOverdue(stage));
      }
    }
    steerCompiler(pending, round);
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
                  problems.addAll(FieldChecks.check(types, type));
                  problems.addAll(
                      InheritanceChecks.check(
                          types, type, base -> typesInSource.contains(TypeKey.of(elements, base))));
                }
                problems.addAll(MarkerChecks.check(types, type));
              });
    }
    for (TypeElement type : unnameable) {
      if (Annotations.has(type, Library.INTRUSIVE)) {
        problems.add(TypeChecks.inCompactFile(type));
      }
      problems.addAll(MarkerChecks.check(types, type));
    }
    problems.forEach(problem -> problem.reportTo(environment.getMessager()));
  }

  private void discover(TypeElement type) {
    TypeKey key = TypeKey.of(elements, type);
    typesInSource.add(key);
    boolean intrusive = Annotations.has(type, Library.INTRUSIVE);
    if (intrusive || hasMarkedMember(type)) {
      if (key.find(elements).isEmpty()) {
        unnameable.add(type);
      } else {
        typesToCheck.add(key);
        if (intrusive) {
          jobs.putIfAbsent(key, new Job(key, environment, files, claims));
        }
      }
    }
    type.getEnclosedElements().stream()
        .filter(Nesting::isType)
        .forEach(member -> discover((TypeElement) member));
  }

  private static boolean hasMarkedMember(TypeElement type) {
    return type.getEnclosedElements().stream()
        .anyMatch(member -> MARKERS.stream().anyMatch(marker -> Annotations.has(member, marker)));
  }

  private Map<Job, TypeElement> pendingJobs() {
    Map<Job, TypeElement> pending = new LinkedHashMap<>();
    jobs.forEach(
        (key, job) -> {
          if (job.isPending()) {
            key.find(elements).ifPresent(type -> pending.put(job, type));
          }
        });
    return pending;
  }

  private static void advance(Map<Job, TypeElement> pending, Round round) {
    pending.forEach((job, type) -> job.claimNames(type, round));
    pending.forEach((job, type) -> job.advance(type, round));
  }

  /** Writes a marker file if the compiler would end the rounds early, or lose this one's files. */
  private void steerCompiler(Map<Job, TypeElement> active, Round round) {
    Set<String> restartNames =
        active.values().stream().anyMatch(EclipseCompiler::made)
            ? EclipseCompiler.namesToRestart(
                typesInSource.stream().flatMap(key -> key.find(elements).stream()),
                files.writtenInRound())
            : Set.of();
    if (restartNames.isEmpty() && !files.writtenInRound().isEmpty()) {
      return;
    }
    // One marker serves all the jobs.
    for (Map.Entry<Job, TypeElement> each : active.entrySet()) {
      if (each.getKey().tryWriteMarker(each.getValue(), round, restartNames)) {
        return;
      }
    }
  }
}
