/** Immutable descriptions of what to generate. They hold nothing of the compiler's. */
@NullMarked
package dev.smartref.processor.model;

import org.jspecify.annotations.NullMarked;
