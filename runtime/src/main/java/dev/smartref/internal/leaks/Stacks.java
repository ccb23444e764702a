package dev.smartref.internal.leaks;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stack traces as reports show them. */
final class Stacks {
  private static final int MAX_FRAMES = 16;
  private static final int MAX_OWN_FRAMES = 14;
  private static final StackWalker WALKER = StackWalker.getInstance();

  private static final Pattern LIBRARY_CLASS =
      Pattern.compile(
          "dev\\.smartref\\.(internal\\..*|spi\\..*|SharedRef|SharedWeak|UniqueRef|RefSlot|EnableSharedFromThis)");

  private static final Pattern GENERATED_METHOD =
      Pattern.compile(
          ".*(Ref|Weak|_Factories)\\."
              + "(make|adopt|from|tryFrom|cast|tryCast|take|copy|move|weak|lock|lockOrThrow|assign|close)");

  private Stacks() {}

  /**
   * The current stack, for {@link #fromUser}. It is cheap, but keeps the stack's classes loaded.
   */
  static Supplier<List<StackTraceElement>> capture() {
    Throwable site = new Throwable();
    return () -> fromUser(site);
  }

  /** The same for a record that may last for ever, and so must pin no class loader. */
  static Supplier<List<StackTraceElement>> captureAsText() {
    List<StackTraceElement> top =
        WALKER.walk(
            frames ->
                frames
                    .limit(MAX_OWN_FRAMES + MAX_FRAMES)
                    .map(StackWalker.StackFrame::toStackTraceElement)
                    .toList());
    return () -> fromUser(top.stream());
  }

  /** The top of the stack, from the first frame that is neither the library's nor generated. */
  static List<StackTraceElement> fromUser(Throwable site) {
    return fromUser(Arrays.stream(site.getStackTrace()));
  }

  private static List<StackTraceElement> fromUser(Stream<StackTraceElement> frames) {
    return frames.dropWhile(Stacks::isOurs).limit(MAX_FRAMES).toList();
  }

  static String format(List<StackTraceElement> frames) {
    return frames.stream().map(frame -> "\tat " + frame + "\n").collect(Collectors.joining());
  }

  private static boolean isOurs(StackTraceElement frame) {
    return LIBRARY_CLASS.matcher(frame.getClassName()).matches()
        || GENERATED_METHOD.matcher(frame.getClassName() + "." + frame.getMethodName()).matches();
  }
}
