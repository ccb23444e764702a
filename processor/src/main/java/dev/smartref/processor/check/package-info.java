/** Finds the mistakes in annotated code. */
@NullMarked
package dev.smartref.processor.check;

import org.jspecify.annotations.NullMarked;
