/** Decides in which round each file is written, writes it, and reports mistakes at the end. */
@NullMarked
package dev.smartref.processor.rounds;

import org.jspecify.annotations.NullMarked;
