package dev.smartref.processor.rounds;

import dev.smartref.processor.model.Library;
import dev.smartref.processor.read.Annotations;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/**
 * Takes the annotated types through the rounds of one compilation.
 *
 * <p>Mistakes are reported only in the last round. An earlier error would end processing, and the
 * compiler would list every use of every handle as a missing symbol.
 */
public final class Schedule {
  private final ProcessingEnvironment environment;
  private final SourceFiles files;
  private final SourceTypes sourceTypes;
  private int rounds;

  public Schedule(ProcessingEnvironment environment) {
    this.environment = environment;
    this.files = new SourceFiles(environment.getFiler());
    this.sourceTypes = new SourceTypes(environment, files);
  }

  /** Runs a round other than the last. */
  public void run(RoundEnvironment compilerRound) {
    boolean typesArrived = false;
    boolean othersAreGenerating = false;
    for (TypeElement root : ElementFilter.typesIn(compilerRound.getRootElements())) {
      typesArrived |= !files.isMarker(root);
      if (Annotations.has(root, Library.GENERATED)) {
        sourceTypes.addGenerated(root);
      } else {
        othersAreGenerating = true;
        sourceTypes.discover(root);
      }
    }
    Round round = new Round(++rounds, othersAreGenerating, null);
    Map<Job, TypeElement> pending = sourceTypes.pendingJobs();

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
    sourceTypes.problems().forEach(problem -> problem.reportTo(environment.getMessager()));
  }

  private static void advance(Map<Job, TypeElement> pending, Round round) {
    pending.forEach((job, type) -> job.claimNames(type, round));
    pending.forEach((job, type) -> job.advance(type, round));
  }

  /** Writes a marker file if the compiler would end the rounds early, or lose this one's files. */
  private void steerCompiler(Map<Job, TypeElement> active, Round round) {
    Set<String> restartNames =
        active.values().stream().anyMatch(EclipseCompiler::made)
            ? EclipseCompiler.namesToRestart(sourceTypes.all(), files.writtenInRound())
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
