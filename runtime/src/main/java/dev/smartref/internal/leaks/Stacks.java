package dev.smartref.internal.leaks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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
          "org.pitest.",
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
  static final String LIBRARY = Stacks.class.getName().replaceFirst("internal\\.leaks\\.\\w+$", "");

  /** A {@code $} ends a class's name, and so also matches its nested classes. */
  private static final List<String> LIBRARY_PARTS =
      List.of(
          "internal.",
          "spi.",
          "Handle$",
          "Ref$",
          "SharedRef$",
          "SharedWeak$",
          "UniqueRef$",
          "RefSlot$",
          "RefGroup$",
          "RefMap$",
          "RefQueue$",
          "RefFuture$",
          "RefTasks$",
          "EnableSharedFromThis$",
          "LeakScope$",
          "netty.NettyRefs$",
          "netty.RefMessage$",
          "caffeine.RefCache$",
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
          "closeHandle",
          "closeWithin",
          "unwind");

  /** Whose code a class is. */
  private enum Author {
    USER,
    FRAMEWORK,
    SMARTREF,
    /** Named like a generated handle, so the method decides. */
    SMARTREF_OR_USER
  }

  private static final int MAX_CLASSES = 4096;

  /** By class name, since matching the lists above would take as long as reading the stack. */
  private static final Map<String, Author> AUTHORS = new ConcurrentHashMap<>();

  private Stacks() {}

  /** The user's innermost frames. A stack that has none keeps those of the frameworks. */
  static List<StackTraceElement> ofUser(StackTraceElement[] stack) {
    List<StackTraceElement> frames = firstBy(stack, Author.USER);
    return frames.isEmpty() ? firstBy(stack, Author.FRAMEWORK) : frames;
  }

  /** The class of the innermost static initializer that is running. */
  static @Nullable String initializerIn(StackTraceElement[] stack) {
    for (StackTraceElement frame : stack) {
      if (frame.getMethodName().equals("<clinit>")) {
        return frame.getClassName();
      }
    }
    return null;
  }

  static List<StackTraceElement> top(List<StackTraceElement> frames, int limit) {
    return frames.size() > limit ? frames.subList(0, limit) : frames;
  }

  static String format(List<StackTraceElement> frames) {
    return frames.stream().map(frame -> "\tat " + frame + "\n").collect(Collectors.joining());
  }

  private static List<StackTraceElement> firstBy(StackTraceElement[] stack, Author author) {
    List<StackTraceElement> frames = new ArrayList<>();
    for (int i = 0; i < stack.length && frames.size() < MAX_FRAMES; i++) {
      if (authorOf(stack[i]) == author) {
        frames.add(stack[i]);
      }
    }
    return frames;
  }

  private static Author authorOf(StackTraceElement frame) {
    Author author = AUTHORS.get(frame.getClassName());
    if (author == null) {
      if (AUTHORS.size() >= MAX_CLASSES) {
        AUTHORS.clear();
      }
      author = AUTHORS.computeIfAbsent(frame.getClassName(), Stacks::authorOfClass);
    }
    if (author == Author.SMARTREF_OR_USER) {
      return HANDLE_METHODS.contains(frame.getMethodName()) ? Author.SMARTREF : Author.USER;
    }
    return author;
  }

  private static Author authorOfClass(String name) {
    if (name.endsWith("_Intrusive")
        || name.contains("_IntrusiveType")
        || (name.startsWith(LIBRARY) && hasOneAt(name + "$", LIBRARY.length(), LIBRARY_PARTS))) {
      return Author.SMARTREF;
    }
    if (hasOneAt(name, 0, FRAMEWORKS)) {
      return Author.FRAMEWORK;
    }
    return name.endsWith("Ref") || name.endsWith("Weak") || name.endsWith("_Factories")
        ? Author.SMARTREF_OR_USER
        : Author.USER;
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
