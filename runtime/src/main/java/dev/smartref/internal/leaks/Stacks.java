package dev.smartref.internal.leaks;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Stack traces as reports show them. */
final class Stacks {
  private static final int MAX_FRAMES = 16;

  private static final Pattern LIBRARY_CLASS =
      Pattern.compile(
          "dev\\.smartref\\.(internal\\..*|spi\\..*|SharedRef|SharedWeak|UniqueRef|RefSlot|EnableSharedFromThis|RefTasks)");

  private static final Pattern GENERATED_METHOD =
      Pattern.compile(
          ".*(Ref|Weak|_Factories)\\."
              + "(make|adopt|from|tryFrom|cast|tryCast|take|copy|move|weak|lock|lockOrThrow|assign|close)");

  private Stacks() {}

  /** The top of the stack, from the first frame that is neither the library's nor generated. */
  static List<StackTraceElement> fromUser(Throwable site) {
    return Arrays.stream(site.getStackTrace()).dropWhile(Stacks::isOurs).limit(MAX_FRAMES).toList();
  }

  static String format(List<StackTraceElement> frames) {
    return frames.stream().map(frame -> "\tat " + frame + "\n").collect(Collectors.joining());
  }

  private static boolean isOurs(StackTraceElement frame) {
    return LIBRARY_CLASS.matcher(frame.getClassName()).matches()
        || GENERATED_METHOD.matcher(frame.getClassName() + "." + frame.getMethodName()).matches();
  }
}
