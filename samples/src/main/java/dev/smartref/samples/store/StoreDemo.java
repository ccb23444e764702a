package dev.smartref.samples.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the store under readers, says what happens to its files, and checks the outcome. */
public final class StoreDemo {
  private static final int COMPACTIONS = 3;
  private static final int FLUSHES_PER_COMPACTION = 4;

  private StoreDemo() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("smartref-store");
    try {
      run(folder);
    } finally {
      for (Path file : filesIn(folder)) {
        Files.delete(file);
      }
      Files.delete(folder);
    }
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  static void run(Path folder) throws IOException {
    Disk disk = new NarratingDisk();
    try (Store store = new Store(disk, folder)) {
      Workload workload = new Workload(store);
      try (workload) {
        write(store, workload);
      }
      check(
          workload.rightReads() > 0 && workload.wrongReads() == 0,
          workload.rightReads() + " reads were right, " + workload.wrongReads() + " wrong");
    }
    check(disk.openFiles() == 0, disk.openFiles() + " files are open");
    int files = filesIn(folder).size();
    check(files == 1, (files - 1) + " stale files lie beside the one live segment");
  }

  private static void write(Store store, Workload workload) throws IOException {
    workload.put(0);
    store.flush();
    workload.startReaders();
    for (int round = 1; round <= COMPACTIONS * FLUSHES_PER_COMPACTION; round++) {
      workload.put(round);
      store.flush();
      System.out.println("flushed round " + round);
      workload.letReadersRun();
      if (round % FLUSHES_PER_COMPACTION == 0) {
        System.out.println("compacting");
        store.compact();
      }
    }
  }

  private static void check(boolean passed, String finding) {
    if (!passed) {
      throw new IllegalStateException(finding);
    }
    System.out.println("ok: " + finding);
  }

  private static final class NarratingDisk extends Disk {
    @Override
    void delete(Path file) throws IOException {
      super.delete(file);
      System.out.println(
          "  "
              + file.getFileName()
              + " closed and deleted on thread "
              + Thread.currentThread().getName());
    }
  }
}
