package dev.smartref.processor.checker.state;

import java.util.List;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * That of an object which some handles own, or of a holder. It tells when a loan is dangling.
 *
 * @param isPinned whether an owner that the method no longer sees may keep it alive
 * @param isCopied whether the method has made another owner of it
 * @param lender the parameter or field that the object came in by
 * @param ending the end of the method's last owner
 */
public record Lifetime(
    boolean isPinned,
    boolean isCopied,
    @Nullable VariableElement lender,
    @Nullable OwnerEnd ending,
    @Nullable LaterUse outliving) {
  public static final Lifetime NEW = new Lifetime(false, false, null, null, null);

  public static Lifetime lentBy(VariableElement lender) {
    return new Lifetime(false, false, lender, null, null);
  }

  public Lifetime pinned() {
    return new Lifetime(true, isCopied, lender, ending, outliving);
  }

  /** Only a loan from a parameter is judged by that, so other states stay alike. */
  public Lifetime copied() {
    return new Lifetime(
        isPinned, lender != null && !lender.getKind().isField(), lender, ending, outliving);
  }

  public Lifetime withoutLender() {
    return new Lifetime(isPinned, false, null, ending, outliving);
  }

  public Lifetime ended(@Nullable OwnerEnd value) {
    return new Lifetime(isPinned, isCopied, lender, value, outliving);
  }

  public Lifetime outliving(@Nullable LaterUse value) {
    return new Lifetime(isPinned, isCopied, lender, ending, value);
  }

  /** Equal for two lifetimes that differ only in where they ended. */
  public Object likeness() {
    return ending == null ? this : List.of(ended(null));
  }
}
