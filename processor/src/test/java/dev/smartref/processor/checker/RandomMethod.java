package dev.smartref.processor.checker;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes the body of a method over handles: sound idioms, filled with statements that may break
 * them. Nothing fails in a {@code finally}, where the checker forgives the loss of a result.
 */
final class RandomMethod {
  private static final String MAKE = "SharedRef.adopt(\"\")";
  private static final int MAX_DEPTH = 3;

  private final Random random;
  private final List<String> readable = new ArrayList<>(List.of("taken"));
  private final List<String> assignable = new ArrayList<>();
  private final List<String> loops = new ArrayList<>();
  private int names;

  /** Keeps the number of paths in the thousands. */
  private int branchesLeft = 6;

  private RandomMethod(long seed) {
    random = new Random(seed);
  }

  /** The method has the parameters {@code c}, {@code lent} and {@code taken}. */
  static String bodyOf(long seed) {
    RandomMethod method = new RandomMethod(seed);
    return "lent.get(); taken.get(); boolean flag = false; try (taken) { %s } return null;"
        .formatted(method.block(0));
  }

  private String block(int depth) {
    return IntStream.rangeClosed(0, random.nextInt(depth == 0 ? 3 : 2))
        .mapToObj(unused -> statement(depth + 1))
        .collect(Collectors.joining(" "));
  }

  private String statement(int depth) {
    int choice = random.nextInt(10);
    if (depth <= MAX_DEPTH && choice < 4) {
      return owner(depth);
    }
    if (branchesLeft > 0 && choice < 7) {
      branchesLeft--;
      return depth <= MAX_DEPTH && random.nextInt(3) > 0 ? control(depth) : jump();
    }
    return simple();
  }

  private String owner(int depth) {
    String name = "h" + names++;
    int idiom = random.nextInt(6);
    String source = oneOf(MAKE, MAKE, "lent.copy()", "%s.copy()", "%s.move()");
    String from = oneOf(readable);
    String probe = source.contains("%s") ? "c.probe(" + from + "); " : "";
    String declaration = "SharedRef<String> " + name + " = " + source.replace("%s", from);
    readable.add(name);
    if (idiom > 1) {
      assignable.add(name);
    }
    String inside = block(depth);
    readable.remove(name);
    assignable.remove(name);
    String template =
        switch (idiom) {
          case 0, 1 -> "try (DECLARE) { INSIDE }";
          case 2 -> "DECLARE; try { INSIDE } finally { NAME.close(); }";
          case 3 -> "DECLARE; INSIDE " + oneOf("NAME.close();", "c.take(NAME);");
          case 4 ->
              "DECLARE; boolean NAMEdone = false; try { INSIDE c.take(NAME); NAMEdone = true; }"
                  + " finally { if (!NAMEdone) NAME.close(); }";
          default ->
              "DECLARE; try { INSIDE c.take(NAME); NAME = null; } finally { if (NAME != null) NAME.close(); }";
        };
    return probe
        + template.replace("NAME", name).replace("DECLARE", declaration).replace("INSIDE", inside);
  }

  private String control(int depth) {
    return switch (random.nextInt(7)) {
      case 0 -> "if (%s) { %s } else { %s }".formatted(condition(), block(depth), block(depth));
      case 1 -> "if (%s) { %s }".formatted(condition(), block(depth));
      case 2 -> loop("LABEL: while (c.again(#)) { INSIDE }", depth);
      case 3 -> loop("LABEL: do { INSIDE } while (c.again(#));", depth);
      case 4 ->
          "switch (c.pick()) { case 0: { %s } %s case 1: { %s } }"
              .formatted(block(depth), oneOf("break;", ""), block(depth));
      case 5 ->
          "switch (c.pick()) { case 0, 1 -> { %s } default -> { %s } }"
              .formatted(block(depth), block(depth));
      default ->
          "try { c.risk(); %s } catch (IOException e%d) { %s }"
              .formatted(block(depth), names++, block(depth));
    };
  }

  private String loop(String template, int depth) {
    String number = String.valueOf(names++);
    loops.add("loop" + number);
    String inside = block(depth);
    loops.remove("loop" + number);
    return template
        .replace("LABEL", "loop" + number)
        .replace("#", number)
        .replace("INSIDE", inside);
  }

  private String jump() {
    String handle = oneOf(readable);
    List<String> jumps =
        new ArrayList<>(
            List.of(
                "return null;",
                "throw new IOException();",
                "c.risk();",
                "return " + handle + ";",
                "{ c.probe(%1$s); return %1$s.move(); }".formatted(handle)));
    loops.forEach(
        label -> Collections.addAll(jumps, "break " + label + ";", "continue " + label + ";"));
    return "if (" + condition() + ") " + oneOf(jumps);
  }

  private String condition() {
    String present = oneOf(readable) + ".isPresent()";
    return oneOf(
        "c.flip()",
        "c.flip()",
        "flag",
        "!flag",
        present,
        "!" + present + " || c.flip()",
        "flag && " + present);
  }

  private String simple() {
    List<String> statements =
        new ArrayList<>(
            List.of(
                "c.show(A);",
                "c.show(lent);",
                "if (A.isPresent()) c.show(A);",
                "flag = !flag;",
                "flag = A.isPresent();",
                "A.close();",
                "A.swap(B);",
                "A.assign(" + MAKE + ");",
                "c.probe(A); c.take(A.copy());",
                oneOf("c.take(A);", "c.take(A);", "c.take(lent);", "c.show(lent.copy());")));
    if (!assignable.isEmpty()) {
      String target = oneOf(assignable);
      statements.add(target + ".close(); " + target + " = " + MAKE + ";");
      statements.add(oneOf(target + " = A;", target + " = " + MAKE + ";"));
    }
    return oneOf(statements)
        .replace("A.", "%1$s.")
        .replace("A)", "%1$s)")
        .replace("A;", "%1$s;")
        .replace("B)", "%2$s)")
        .formatted(oneOf(readable), oneOf(readable));
  }

  private String oneOf(String... options) {
    return oneOf(List.of(options));
  }

  private String oneOf(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
