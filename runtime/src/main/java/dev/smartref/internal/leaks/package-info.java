/** Follows open handles, and reports those that are never closed. */
@NullMarked
package dev.smartref.internal.leaks;

import org.jspecify.annotations.NullMarked;
