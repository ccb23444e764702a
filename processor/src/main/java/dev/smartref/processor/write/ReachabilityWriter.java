package dev.smartref.processor.write;

import static java.util.stream.Collectors.joining;

import dev.smartref.processor.model.Construction;
import dev.smartref.processor.model.DestructionPlan;
import dev.smartref.processor.model.GeneratedFile;
import dev.smartref.processor.model.Header;
import dev.smartref.processor.model.Linkage;
import dev.smartref.processor.model.RecordShape;
import java.util.ArrayList;
import java.util.List;

/** Writes GraalVM's reachability metadata. Java names need no escaping in JSON. */
public final class ReachabilityWriter {
  private static final String NO_PARAMETERS = ", \"parameterTypes\": []";

  private ReachabilityWriter() {}

  public static GeneratedFile write(
      Header header, Construction construction, DestructionPlan destruction, Linkage linkage) {
    String type = linkage.binaryName();
    List<String> entries = new ArrayList<>();
    entries.add(entry(type, header.names().descriptor().reflectionName(), ""));
    if (construction instanceof Construction.InSubclass) {
      String subclass = header.names().subclass().reflectionName();
      entries.add(
          entry(type, subclass, members("fields", List.of(SubclassWriter.COUNTS_FIELD), "")));
    }
    for (Linkage.Methods each : linkage.destructionMethods()) {
      // The runtime also asks each class for methods that it does not have.
      String members =
          ", \"queryAllDeclaredMethods\": true"
              + members("methods", each.names(), NO_PARAMETERS)
              + members(
                  "fields",
                  each.binaryName().equals(type)
                      ? List.copyOf(linkage.fieldDescriptors().keySet())
                      : List.of(),
                  "");
      entries.add(entry(type, each.binaryName(), members));
    }
    for (RecordShape record : destruction.records()) {
      List<String> names = record.componentNames();
      String members = members("fields", names, "") + members("methods", names, NO_PARAMETERS);
      entries.add(entry(type, record.name().reflectionName(), members));
    }
    return new GeneratedFile(
        "META-INF/native-image/dev.smartref.generated/" + type + "/reflect-config.json",
        entries.stream().collect(joining(",\n  ", "[\n  ", "\n]\n")));
  }

  private static String entry(String whenReachable, String name, String members) {
    return "{\"condition\": {\"typeReachable\": \"%s\"}, \"name\": \"%s\"%s}"
        .formatted(whenReachable, name, members);
  }

  private static String members(String kind, List<String> names, String rest) {
    return names.isEmpty()
        ? ""
        : names.stream()
            .map(name -> "{\"name\": \"" + name + "\"" + rest + "}")
            .collect(joining(", ", ", \"" + kind + "\": [", "]"));
  }
}
