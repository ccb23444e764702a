/**
 * Handles that own an object together, and destroy it when the last of them is closed. Start at
 * {@link dev.smartref.Ref}. A method that keeps a handle <em>takes</em> it and leaves it empty;
 * every other method <em>borrows</em>. No method accepts null.
 */
@NullMarked
package dev.smartref;

import org.jspecify.annotations.NullMarked;
