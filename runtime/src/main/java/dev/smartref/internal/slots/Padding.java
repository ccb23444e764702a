package dev.smartref.internal.slots;

/** What stands before a {@link PaddedWord}. */
abstract class Padding {
  long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14;
}
