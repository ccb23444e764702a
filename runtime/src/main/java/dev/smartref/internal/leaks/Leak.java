package dev.smartref.internal.leaks;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One entry of a report: the unclosed handles from one site, and what they keep open. */
final class Leak {
  /**
   * What the handles of one entry have in common.
   *
   * @param description the kind of handle and the class of its target
   * @param stack where they were created
   * @param cycle the fields that form a cycle with them, or empty if the leak is a forgotten close
   */
  record Site(String description, List<StackTraceElement> stack, String cycle) {}

  final Site site;
  private int count;
  private final Map<String, Integer> folded = new LinkedHashMap<>();

  Leak(Site site) {
    this.site = site;
  }

  int count() {
    return count;
  }

  void addOne() {
    count++;
  }

  /** Adds a handle that is open only because of this leak. */
  void fold(OpenHandle handle, String field) {
    folded.merge(handle.description + " in " + field, 1, Integer::sum);
  }

  String describe() {
    StringBuilder text = new StringBuilder();
    if (site.cycle().isEmpty()) {
      text.append(count + " unclosed " + site.description() + ", created\n");
    } else {
      text.append(count == 1 ? "1 cycle" : count + " cycles")
          .append(" of owners: " + site.cycle() + "\n")
          .append(
              "Make one of these fields a weak handle. The "
                  + site.description()
                  + " in the first was created\n");
    }
    text.append(Stacks.format(site.stack()));
    folded.forEach(
        (what, number) -> text.append("  which keeps open " + number + " " + what + "\n"));
    return text.toString();
  }
}
