/** Runs destructors and deleters in order, in bounded stack, and reports their failures. */
@NullMarked
package dev.smartref.internal.destruction;

import org.jspecify.annotations.NullMarked;
