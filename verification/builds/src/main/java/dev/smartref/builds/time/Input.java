package dev.smartref.builds.time;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sources on which the checker is timed. None needs the annotation processor. */
public enum Input {
  /** Apache Commons Collections, whose sources jar is on the class path. It has no handles. */
  LIBRARY {
    @Override
    Map<String, String> files() throws IOException {
      URI inJar =
          URI.create(
              ClassLoader.getSystemResource("org/apache/commons/collections4/Bag.java").toString());
      Map<String, String> files = new TreeMap<>();
      try (FileSystem jar = FileSystems.newFileSystem(inJar, Map.of());
          Stream<Path> all = Files.walk(jar.getPath("/org"))) {
        for (Path file : all.filter(each -> each.toString().endsWith(".java")).toList()) {
          files.put(file.toString(), Files.readString(file));
        }
      }
      return files;
    }
  },

  /** 400 classes, in which every method works with handles. */
  HANDLES {
    @Override
    Map<String, String> files() {
      return IntStream.range(0, 400)
          .boxed()
          .collect(Collectors.toMap("/Cache%d.java"::formatted, CLASS::formatted));
    }
  },

  /** 20 classes with one method of 300 lines. */
  SHORT_METHODS {
    @Override
    Map<String, String> files() {
      return methodsOf(30);
    }
  },

  /** 20 classes with one method of 3,000 lines. */
  LONG_METHODS {
    @Override
    Map<String, String> files() {
      return methodsOf(300);
    }
  };

  private static final String IMPORTS =
      "import dev.smartref.*; import dev.smartref.annotation.*; import java.io.*; import java.util.*;\n";

  private static final String CLASS =
      IMPORTS
          + """
          class Cache%d implements Closeable {
            private final Map<String, SharedRef<Reader>> entries = new HashMap<>();
            private final RefSlot<Reader> latest = RefSlot.atomic();

            void put(String key, @Takes SharedRef<Reader> reader) {
              latest.store(reader.copy());
              SharedRef<Reader> old = entries.put(key, reader.move());
              if (old != null) {
                old.close();
              }
            }

            SharedRef<Reader> open(String name) throws IOException {
              SharedRef<Reader> cached = entries.get(name);
              if (cached != null) {
                return cached.copy();
              }
              try (SharedRef<Reader> reader = SharedRef.adopt(new FileReader(name))) {
                reader.get().skip(1);
                put(name, reader.copy());
                return reader.move();
              }
            }

            int firstLetters(List<String> names) throws IOException {
              int sum = 0;
              for (String name : names) {
                try (SharedRef<Reader> reader = open(name); Ref<Reader> last = latest.load()) {
                  if (!reader.sameTarget(last) && last.isPresent()) {
                    sum += reader.get().read() + last.get().read();
                  }
                }
              }
              return sum;
            }

            @Override
            public void close() {
              entries.values().forEach(reader -> reader.close());
              latest.close();
            }
          }
          """;

  /** Ten lines, whose variable stays in scope to the end of the method. */
  private static final String STRETCH =
      """
      Ref<Reader> reader%1$d = slot.load();
      try {
        if (!reader%1$d.isPresent()) {
          return sum;
        }
        sum += reader%1$d.get().read();
      } finally {
        reader%1$d.close();
      }
      if (sum > %1$d) sum--;
      """;

  /** The text of each file, by its path. */
  abstract Map<String, String> files() throws IOException;

  private static Map<String, String> methodsOf(int stretches) {
    String body =
        IntStream.range(0, stretches).mapToObj(STRETCH::formatted).collect(Collectors.joining());
    String template =
        IMPORTS
            + "class Long%d { int run(RefSlot<Reader> slot) throws IOException { int sum = 0; %s return sum; } }";
    return IntStream.range(0, 20)
        .boxed()
        .collect(
            Collectors.toMap("/Long%d.java"::formatted, index -> template.formatted(index, body)));
  }
}
