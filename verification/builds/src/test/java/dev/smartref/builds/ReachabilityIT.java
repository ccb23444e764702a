package dev.smartref.builds;

import static com.google.common.truth.Truth.assertThat;

import com.google.gson.Gson;
import dev.smartref.builds.LookUps.LookUp;
import dev.smartref.builds.LookUps.Need;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the GraalVM metadata against the look-ups that a program makes on an ordinary JVM. */
@Tag("slow")
class ReachabilityIT {
  private record Condition(String typeReachable) {}

  private record Member(String name) {}

  private record Entry(
      Condition condition,
      String name,
      boolean queryAllDeclaredMethods,
      List<Member> fields,
      List<Member> methods) {

    boolean covers(LookUp lookUp) {
      Member member = new Member(lookUp.member());
      boolean callable = methods != null && methods.contains(member);
      return name.equals(lookUp.type())
          && switch (lookUp.need()) {
            case CLASS -> true;
            case FIELD -> fields != null && fields.contains(member);
            case QUERY -> queryAllDeclaredMethods || callable;
            case CALL -> callable;
            case OTHER -> false;
          };
    }
  }

  @Test
  void theMetadataCoversEveryLookUp(@TempDir Path folder) throws Exception {
    List<Path> jars = new ArrayList<>(Tour.jars(folder));
    jars.addAll(Jars.RUNTIME_JARS);
    LookUps lookUps = LookUps.of(Jars.path(jars.toArray()), Tour.MAIN_CLASS);
    // What a program has loaded, a native image can reach.
    List<Entry> entries =
        Jars.textsIn(jars, "META-INF/native-image/").stream()
            .flatMap(json -> Stream.of(new Gson().fromJson(json, Entry[].class)))
            .filter(entry -> lookUps.loadedClasses.contains(entry.condition.typeReachable))
            .toList();

    assertThat(lookUps.made)
        .containsAtLeast(
            new LookUp(Need.CLASS, "lib.Circle_IntrusiveType", ""),
            new LookUp(Need.FIELD, "tour.Session_Intrusive", "counts"),
            new LookUp(Need.FIELD, "lib.Connection", "socket"),
            new LookUp(Need.QUERY, "tour.Session", "close"),
            new LookUp(Need.CALL, "lib.Connection", "disconnect"),
            new LookUp(Need.FIELD, "dev.smartref.internal.containers.Table", "byKey"));
    assertThat(
            lookUps.made.stream()
                .filter(lookUp -> entries.stream().noneMatch(entry -> entry.covers(lookUp)))
                .toList())
        .isEmpty();
  }
}
