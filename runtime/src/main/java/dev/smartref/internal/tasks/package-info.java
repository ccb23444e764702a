/** Carries owners through executors and futures. */
@NullMarked
package dev.smartref.internal.tasks;

import org.jspecify.annotations.NullMarked;
