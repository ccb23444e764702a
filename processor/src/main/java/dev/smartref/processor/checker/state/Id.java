package dev.smartref.processor.checker.state;

/** Stands for one value or one object's lifetime, in every state that has it. */
public final class Id {
  Id() {}
}
