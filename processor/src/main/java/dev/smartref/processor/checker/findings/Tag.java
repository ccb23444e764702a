package dev.smartref.processor.checker.findings;

/** The kinds of finding. The manual has a section for each. */
public enum Tag {
  LEAK("HandleLeak"),
  OVERWRITTEN("HandleOverwritten"),
  EMPTY("HandleEmpty"),
  BORROWED("HandleBorrowed"),
  DANGLING("HandleDangling"),
  UNCLOSED_FIELD("HandleUnclosedField"),
  CLOSED_TWICE("HandleClosedTwice"),
  EQUALS("HandleEquals"),
  NULL("HandleNull"),
  UNTRACKED("HandleUntracked"),
  /** No fault of the code, so a note unless the user has asked for a proof. */
  UNCHECKED("HandleUnchecked");

  public final String label;

  Tag(String label) {
    this.label = label;
  }
}
