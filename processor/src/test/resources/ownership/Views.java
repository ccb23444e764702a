package cases;

import dev.smartref.*;
import dev.smartref.annotation.*;
import java.io.*;
import java.nio.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.function.*;
import java.util.stream.*;

abstract class Views extends Engine {
  ByteBuffer kept;
  final List<ByteBuffer> all = new ArrayList<>();

  Iterator<String> returned(RefSlot<Extent> slot) {
    try (Ref<Extent> extent = slot.load()) {
      return extent.get().names(); // [HandleDangling] The view that names() gives looks into
    }
  }

  int used() {
    ByteBuffer bytes;
    try (ExtentRef extent = extent()) {
      bytes = extent.get().memory.duplicate().flip();
    }
    return sum(bytes); // [HandleDangling] bytes looks into
  }

  int borrowedResult() {
    Index index;
    try (ExtentRef extent = extent()) {
      index = extent.get().index();
    }
    return index.depth(); // [HandleDangling]
  }

  ByteBuffer ofAHolder() {
    try (Scan scan = scanNow()) {
      return scan.row(); // [HandleDangling]
    }
  }

  Object independent(int which) {
    try (ExtentRef extent = extent()) {
      return switch (which) {
        case 0 -> extent.get().snapshot();
        case 1 -> extent.get().rows().map(String::trim).filter(row -> !row.isEmpty()).toList();
        case 2 -> extent.alias(extent.get().slice());
        case 3 -> extent.get().scan();
        case 4 -> new ArrayList<>(extent.get().rows().collect(Collectors.toList()));
        case 5 -> ByteBuffer.allocate(8).put(extent.get().slice()).flip();
        default -> new Parsed(extent.get().slice());
      };
    }
  }

  Stream<String> lazily() {
    try (ExtentRef extent = extent()) {
      return extent.get().rows().map(String::trim).filter(row -> !row.isEmpty()); // [HandleDangling]
    }
  }

  Reader wrapped() {
    try (ExtentRef extent = extent()) {
      return new BufferedReader(new InputStreamReader(extent.get().input())); // [HandleDangling]
    }
  }

  int closesAView(ExtentRef extent) throws IOException {
    try (DataInputStream in = new DataInputStream(extent.get().input())) {
      return in.readInt();
    }
  }

  IntSupplier captured() {
    try (ExtentRef extent = extent()) {
      ByteBuffer bytes = extent.get().slice();
      return () -> sum(bytes); // [HandleDangling]
    }
  }

  record Row(int id, ByteBuffer bytes) {}

  record Pinned(ExtentRef owner, ByteBuffer bytes) implements AutoCloseable {
    @Override public void close() { owner.close(); }
  }

  final class Parsed {
    final int checksum;

    Parsed(ByteBuffer bytes) { checksum = sum(bytes); }
  }

  static final class Keeps {
    final ByteBuffer bytes;

    Keeps(ByteBuffer bytes) { this.bytes = bytes; }
  }

  Row inARecord() {
    try (ExtentRef extent = extent()) {
      return new Row(1, extent.get().slice()); // [HandleDangling]
    }
  }

  int onlyItsNumber() {
    Row row;
    try (ExtentRef extent = extent()) {
      row = new Row(1, extent.get().slice());
    }
    return row.id();
  }

  Pinned besideItsOwner() {
    try (ExtentRef extent = extent()) {
      ByteBuffer bytes = extent.get().slice();
      return new Pinned(extent.move(), bytes);
    }
  }

  Keeps inAnObject() {
    try (ExtentRef extent = extent()) {
      return new Keeps(extent.get().slice()); // [HandleDangling]
    }
  }

  private static ByteBuffer tail(Extent extent) {
    return extent.slice().position(4);
  }

  ByteBuffer throughAHelper() {
    try (ExtentRef extent = extent()) {
      return tail(extent.get()); // [HandleDangling]
    }
  }

  ByteBuffer ofWhatTheCallerKeeps(ExtentRef extent) {
    return extent.get().slice();
  }

  void stored() {
    try (ExtentRef extent = extent()) {
      kept = extent.get().slice(); // [HandleDangling]
    }
    try (ExtentRef extent = extent()) {
      all.add(extent.get().slice()); // [HandleDangling]
    }
  }

  int collected(int count) {
    List<ByteBuffer> slices = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      try (ExtentRef extent = extent()) {
        slices.add(extent.get().slice());
      }
    }
    int total = 0;
    for (ByteBuffer slice : slices) {
      total += sum(slice); // [HandleDangling]
    }
    return total;
  }

  int collectedUnderAGroup(int count) {
    try (RefGroup group = RefGroup.open()) {
      List<ByteBuffer> slices = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        slices.add(group.add(extent()).get().slice());
      }
      return slices.stream().mapToInt(this::sum).sum();
    }
  }

  ByteBuffer pastItsGroup() {
    try (RefGroup group = RefGroup.open()) {
      return group.add(extent()).get().slice(); // [HandleDangling]
    }
  }

  void launched(Executor executor, ExtentRef lent) {
    ByteBuffer bytes = lent.get().slice();
    executor.execute(() -> sum(bytes)); // [HandleDangling] What lent has lent is kept here
  }

  int awaited(ExecutorService executor) throws Exception {
    try (ExtentRef extent = extent()) {
      ByteBuffer bytes = extent.get().slice();
      return executor.submit(() -> sum(bytes)).get();
    }
  }

  Object read(RefSlot<Extent> slot, Executor executor) {
    slot.read(Extent::slice); // [HandleDangling] What read lends
    slot.read(extent -> all.add(extent.slice())); // [HandleDangling]
    slot.read(extent -> sum(extent.slice()));
    slot.read(Extent::snapshot);
    RefTasks.supplyAsync(extent(), owner -> owner.get().slice(), executor); // [HandleDangling]
    slot.read(Extent::scan); // [HandleLeak]
    return slot.read(extent -> extent); // [HandleDangling]
  }

  public static class KeepsOnlyTheView {
    private final ByteBuffer bytes;

    public KeepsOnlyTheView(ExtentRef extent) {
      bytes = extent.get().slice(); // [HandleDangling] What extent has lent is kept here
    }
  }

  static class KeepsBoth implements AutoCloseable {
    private final ExtentRef extent;
    private final ByteBuffer bytes;

    KeepsBoth(ExtentRef extent) {
      bytes = extent.get().slice();
      this.extent = extent.copy();
    }

    KeepsBoth(@Takes ExtentRef extent, int position) {
      bytes = extent.get().slice().position(position);
      this.extent = extent.move();
    }

    ByteBuffer bytes() { return extent.get().slice(); }

    @Owned
    ByteBuffer notACopy() {
      return extent.get().slice(); // [HandleDangling] This is a view into the object
    }

    @Override public void close() { extent.close(); }
  }
}
