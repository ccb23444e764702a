/** What each operation does to a state, and when that is a mistake. */
@NullMarked
package dev.smartref.processor.checker.rules;

import org.jspecify.annotations.NullMarked;
