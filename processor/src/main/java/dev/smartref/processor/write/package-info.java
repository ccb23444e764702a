/** Turns the model into source files, with one writer for each generated type. */
@NullMarked
package dev.smartref.processor.write;

import org.jspecify.annotations.NullMarked;
