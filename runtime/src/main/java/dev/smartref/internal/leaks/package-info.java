/**
 * Follows open handles, and reports those that are never closed.
 *
 * <p>The way from a handle to a report:
 *
 * <ol>
 *   <li>{@link Tracker} decides whether a new handle is tracked. It asks {@link Sampling} and
 *       {@link ThreadScopes}.
 *   <li>A tracked handle has a {@link Trace}, which leads to its record, an {@link OpenHandle}.
 *   <li>Until the handle is closed, the record is in one {@link HandleSet}: that of a {@link
 *       Scope}, of the {@link LeakLog}, or of what is {@link LongLived}.
 *   <li>A scope takes the records that are left at its end, apart from the {@link Holdings} of what
 *       may stay open. The log takes those whose trace the collector has cleared.
 *   <li>{@link LeakAnalysis} groups them into one {@link Site} for each place in the code. {@link
 *       Snapshots} groups the records of a running program in the same way.
 * </ol>
 */
@NullMarked
package dev.smartref.internal.leaks;

import org.jspecify.annotations.NullMarked;
