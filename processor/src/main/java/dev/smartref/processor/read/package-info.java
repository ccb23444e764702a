/** Reads the compiler's elements into the model. */
@NullMarked
package dev.smartref.processor.read;

import org.jspecify.annotations.NullMarked;
