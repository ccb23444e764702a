package dev.smartref.processor.rounds;

import com.palantir.javapoet.ClassName;
import dev.smartref.processor.check.FieldChecks;
import dev.smartref.processor.check.GuardChecks;
import dev.smartref.processor.check.InheritanceChecks;
import dev.smartref.processor.check.KotlinChecks;
import dev.smartref.processor.check.MarkerChecks;
import dev.smartref.processor.check.Mistake;
import dev.smartref.processor.check.Problem;
import dev.smartref.processor.check.TypeChecks;
import dev.smartref.processor.model.GeneratedNames;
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
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** The types that one compilation has in source, with the job and the mistakes of each. */
final class SourceTypes {
  private static final List<ClassName> MEMBER_ANNOTATIONS =
      List.of(Library.DESTRUCTOR, Library.DEALLOCATOR, Library.OWNED, Library.GUARDED);

  private final ProcessingEnvironment environment;
  private final Elements elements;
  private final SourceFiles files;
  private final NameClaims claims;

  // Sorted, so that nothing depends on the order of the source files.
  private final Map<TypeKey, Job> jobs = new TreeMap<>();
  private final Set<TypeKey> typesToCheck = new TreeSet<>();
  private final Set<TypeKey> namedLikeGenerated = new TreeSet<>();
  private final Set<TypeKey> typesInSource = new HashSet<>();

  // Found at once: such a class cannot be looked up again, and javac takes it for a duplicate of
  // itself if its members are read in a later round.
  private final List<Problem> problemsInCompactFiles = new ArrayList<>();

  SourceTypes(ProcessingEnvironment environment, SourceFiles files) {
    this.environment = environment;
    this.elements = environment.getElementUtils();
    this.files = files;
    this.claims = new NameClaims(elements);
  }

  /** Adds a type that this processor wrote, which needs no job and no check. */
  void addGenerated(TypeElement type) {
    typesInSource.add(TypeKey.of(elements, type));
  }

  /** Adds a user's or another processor's type, and its member types. */
  void discover(TypeElement type) {
    TypeKey key = TypeKey.of(elements, type);
    typesInSource.add(key);
    GeneratedNames.thatInclude(key.name()).ifPresent(names -> namedLikeGenerated.add(key));
    boolean intrusive = Annotations.has(type, Library.INTRUSIVE);
    if (intrusive || Annotations.has(type, Library.GUARDED) || hasMarkedMember(type)) {
      if (key.find(elements).isEmpty()) {
        if (intrusive) {
          problemsInCompactFiles.add(TypeChecks.inCompactFile(type));
        } else {
          problemsInCompactFiles.addAll(
              GuardChecks.check(elements, environment.getTypeUtils(), type));
        }
        problemsInCompactFiles.addAll(MarkerChecks.check(environment.getTypeUtils(), type));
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

  Stream<TypeElement> all() {
    return typesInSource.stream().flatMap(key -> key.find(elements).stream());
  }

  Map<Job, TypeElement> pendingJobs() {
    Map<Job, TypeElement> pending = new LinkedHashMap<>();
    jobs.forEach(
        (key, job) -> {
          if (job.isPending()) {
            key.find(elements).ifPresent(type -> pending.put(job, type));
          }
        });
    return pending;
  }

  Set<Problem> problems() {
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
                  problems.addAll(KotlinChecks.check(elements, types, type));
                  problems.addAll(
                      InheritanceChecks.check(
                          types, type, base -> typesInSource.contains(TypeKey.of(elements, base))));
                }
                problems.addAll(MarkerChecks.check(types, type));
                problems.addAll(GuardChecks.check(elements, types, type));
              });
    }
    for (TypeKey key : namedLikeGenerated) {
      claims
          .replacedBy(key)
          .ifPresent(
              clash ->
                  key.find(elements)
                      .ifPresent(
                          type ->
                              problems.add(
                                  Mistake.NAME_TAKEN.on(
                                      type,
                                      clash
                                          + ". Rename this class, or give that one another stem with @Intrusive(name = \"...\")."))));
    }
    problems.addAll(problemsInCompactFiles);
    return problems;
  }

  private static boolean hasMarkedMember(TypeElement type) {
    return type.getEnclosedElements().stream()
        .anyMatch(
            member -> MEMBER_ANNOTATIONS.stream().anyMatch(name -> Annotations.has(member, name)));
  }
}
