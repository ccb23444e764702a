package dev.smartref.processor.checker.findings;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * One mistake.
 *
 * @param at what has to change
 * @param text the cause, then the way out
 * @param origin where the owner came from; a suppression there counts too
 */
public record Finding(Tag tag, Tree at, String text, @Nullable Tree origin) {
  Finding(Tag tag, Tree at, String text) {
    this(tag, at, text, null);
  }

  public String message() {
    return "[" + tag.label + "] " + text;
  }

  /** Whether two runs of the checker have found the same mistake, perhaps on different paths. */
  public boolean isAboutTheSameAs(Finding other) {
    return at.equals(other.at)
        || at.equals(other.origin)
        || (origin != null && (origin.equals(other.at) || origin.equals(other.origin)));
  }

  public static Finding unchecked(Tree at, String what, String reason) {
    return new Finding(
        Tag.UNCHECKED, at, "The ownership checker skipped " + what + ", because " + reason + ".");
  }
}
