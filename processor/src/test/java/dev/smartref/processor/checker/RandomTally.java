package dev.smartref.processor.checker;

import static com.google.common.io.RecursiveDeleteOption.ALLOW_INSECURE;
import static java.util.Comparator.comparingInt;

import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Counts the verdicts on many random programs. {@code -Drandom.programs} says how many, and {@code
 * -Drandom.seed} the first one's seed. A seed gives the same program until the grammar changes.
 */
final class RandomTally {
  private static final int PROGRAMS = Integer.getInteger("random.programs", 400);
  private static final long FIRST_SEED = Long.getLong("random.seed", 0);

  /** The compiler keeps a whole batch in memory. */
  private static final int BATCH = 1000;

  private static final int OFFENDERS_SHOWN = 10;

  private final List<RandomProgram> offenders = new ArrayList<>();
  private int flagged;
  private int faulty;
  private int leaking;
  private long paths;

  private RandomTally() {}

  static RandomTally of(Path folder, boolean strict, Predicate<RandomProgram> offends)
      throws IOException, ReflectiveOperationException {
    RandomTally tally = new RandomTally();
    for (int done = 0; done < PROGRAMS; done += BATCH) {
      Path batch = Files.createDirectory(folder.resolve("batch"));
      int count = Math.min(BATCH, PROGRAMS - done);
      for (RandomProgram program : RandomProgram.batch(batch, strict, FIRST_SEED + done, count)) {
        tally.add(program, offends.test(program));
      }
      MoreFiles.deleteRecursively(batch, ALLOW_INSECURE);
    }
    System.out.println(tally);
    return tally;
  }

  private void add(RandomProgram program, boolean offends) {
    flagged += program.isFlagged() ? 1 : 0;
    faulty += program.hasFault() ? 1 : 0;
    leaking += program.runs().leaks() ? 1 : 0;
    paths += program.runs().paths();
    if (offends) {
      offenders.add(program);
    }
  }

  /** The shortest of the programs that break the test's rule. */
  List<RandomProgram> offenders() {
    return offenders.stream()
        .sorted(comparingInt(program -> program.source().length()))
        .limit(OFFENDERS_SHOWN)
        .toList();
  }

  int programs() {
    return PROGRAMS;
  }

  int flagged() {
    return flagged;
  }

  int faulty() {
    return faulty;
  }

  int leaking() {
    return leaking;
  }

  @Override
  public String toString() {
    return "%d programs from seed %d, %d runs: %d flagged, %d faulty, %d leak, %d break the rule"
        .formatted(PROGRAMS, FIRST_SEED, paths, flagged, faulty, leaking, offenders.size());
  }
}
