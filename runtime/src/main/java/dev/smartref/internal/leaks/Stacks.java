package dev.smartref.internal.leaks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Stack traces as reports show them. */
final class Stacks {
  static final int MAX_FRAMES = 16;

  /** Packages that run a user's code, and are never the place to mend a leak. */
  private static final List<String> FRAMEWORKS =
      List.of(
          "org.junit.",
          "java.",
          "jdk.",
          "sun.",
          "com.sun.proxy.",
          "junit.",
          "org.testng.",
          "net.jqwik.",
          "org.spockframework.",
          "org.mockito.",
          "org.assertj.",
          "org.awaitility.",
          "org.apache.maven.surefire.",
          "org.gradle.",
          "worker.org.gradle.",
          "com.intellij.rt.",
          "com.intellij.junit",
          "org.eclipse.jdt.internal.junit",
          "org.openjdk.jmh.",
          "org.springframework.",
          "reactor.",
          "io.reactivex.",
          "io.smallrye.mutiny.",
          "io.netty.",
          "com.google.common.",
          "com.github.benmanes.caffeine.",
          "kotlin.",
          "kotlinx.",
          "scala.",
          "groovy.",
          "org.codehaus.groovy.");

  /** From this class's own name, since a jar may have relocated the library. */
  private static final String LIBRARY =
      Stacks.class.getName().replaceFirst("internal\\.leaks\\.\\w+$", "");

  /** A {@code $} ends a class's name, and so also matches its nested classes. */
  private static final List<String> LIBRARY_PARTS =
      List.of(
          "internal.",
          "spi.",
          "Ref$",
          "SharedRef$",
          "SharedWeak$",
          "UniqueRef$",
          "RefSlot$",
          "RefGroup$",
          "RefMap$",
          "RefTasks$",
          "EnableSharedFromThis$",
          "LeakScope$",
          "testing.LeakCheck$",
          "testing.ContextScope$");

  private static final Set<String> HANDLE_METHODS =
      Set.of(
          "make",
          "adopt",
          "from",
          "tryFrom",
          "cast",
          "tryCast",
          "take",
          "copy",
          "copyOrThrow",
          "move",
          "weak",
          "lock",
          "lockOrThrow",
          "assign",
          "close",
          "unwind");

  private Stacks() {}

  /** The user's innermost frames. A stack that has none keeps those of the frameworks. */
  static List<StackTraceElement> ofUser(StackTraceElement[] stack) {
    List<StackTraceElement> frames = top(stack, frame -> !isFramework(frame) && !isOurs(frame));
    return frames.isEmpty() ? top(stack, frame -> !isOurs(frame)) : frames;
  }

  /** The class of the innermost static initializer that is running. */
  static @Nullable String initializerIn(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(frame -> frame.getMethodName().equals("<clinit>"))
        .findFirst()
        .map(StackTraceElement::getClassName)
        .orElse(null);
  }

  static String format(List<StackTraceElement> frames) {
    return frames.stream().map(frame -> "\tat " + frame + "\n").collect(Collectors.joining());
  }

  private static List<StackTraceElement> top(
      StackTraceElement[] stack, Predicate<StackTraceElement> shown) {
    List<StackTraceElement> frames = new ArrayList<>();
    for (int i = 0; i < stack.length && frames.size() < MAX_FRAMES; i++) {
      if (shown.test(stack[i])) {
        frames.add(stack[i]);
      }
    }
    return frames;
  }

  private static boolean isFramework(StackTraceElement frame) {
    return hasOneAt(frame.getClassName(), 0, FRAMEWORKS);
  }

  private static boolean isOurs(StackTraceElement frame) {
    String name = frame.getClassName();
    return isGenerated(name, frame.getMethodName())
        || (name.startsWith(LIBRARY) && hasOneAt(name + "$", LIBRARY.length(), LIBRARY_PARTS));
  }

  private static boolean isGenerated(String type, String method) {
    return type.endsWith("_Intrusive")
        || type.contains("_IntrusiveType")
        || ((type.endsWith("Ref") || type.endsWith("Weak") || type.endsWith("_Factories"))
            && HANDLE_METHODS.contains(method));
  }

  private static boolean hasOneAt(String name, int offset, List<String> parts) {
    for (String part : parts) {
      if (name.startsWith(part, offset)) {
        return true;
      }
    }
    return false;
  }
}
