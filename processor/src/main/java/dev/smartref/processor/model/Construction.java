package dev.smartref.processor.model;

import java.util.List;
import java.util.Set;

/** How objects of the annotated type get their counts and their first owner. */
public sealed interface Construction {
  /**
   * The counts are in a generated subclass.
   *
   * @param memberTypes the simple names of the types that the subclass inherits
   */
  record InSubclass(
      List<Constructor> constructors,
      boolean serializable,
      boolean externalizable,
      boolean cloneable,
      Set<String> memberTypes)
      implements Construction {}

  /** The class extends {@code Counted}. If it is abstract, there are no constructors. */
  record InCounted(List<Constructor> constructors) implements Construction {}

  /** An interface or an abstract class, whose annotated subtypes have the counts. */
  record InSubtypes() implements Construction {}

  /**
   * The type has a mistake, or mentions a type that never appeared. The compilation fails, and the
   * handles exist only so that their uses add no errors to the one that matters.
   */
  record Impossible() implements Construction {}
}
