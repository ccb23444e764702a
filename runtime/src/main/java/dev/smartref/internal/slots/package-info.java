/** The atomic and the read-mostly slot. */
@NullMarked
package dev.smartref.internal.slots;

import org.jspecify.annotations.NullMarked;
