package dev.smartref.processor.checker.summary;

import dev.smartref.processor.checker.source.Signatures;
import dev.smartref.processor.checker.source.Supertypes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The lines of one or more models files, by class and by method name. */
public final class Models {
  /** A file cannot be read, or has a bad line. The message says which and why. */
  public static final class BadFile extends Exception {
    private static final long serialVersionUID = 1;

    BadFile(String message) {
      super(message);
    }
  }

  private static final String NAME = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*";
  private static final Pattern CLASS =
      Pattern.compile("class\\s+(" + NAME + "(?:\\." + NAME + ")*)");
  private static final Pattern METHODS =
      Pattern.compile("(" + NAME + "(?:\\s+" + NAME + ")*)\\s*\\(([^()]*)\\)([^()]*)");
  private static final Pattern TYPE = Pattern.compile(NAME + "(?:\\[])*");
  private static final Set<String> ON_PARAMETERS = Set.of("@Takes", "@Borrowed");
  private static final Set<String> ON_RESULTS = Set.of("@Owned", "@Borrowed");

  /** By method name, in the order of the files, in which a class comes before those it extends. */
  private final Map<String, List<Model>> byName = new HashMap<>();

  private Models() {}

  /** Reads the user's files, which may hold the three annotations and nothing else. */
  public static Models read(List<String> files) throws BadFile {
    Models models = new Models();
    for (String file : files) {
      try {
        models.add(file, decode(Files.readAllBytes(Path.of(file))), false);
      } catch (NoSuchFileException missing) {
        throw new BadFile("There is no models file " + absolute(file) + ".");
      } catch (IOException | InvalidPathException failure) {
        throw new BadFile("The models file " + file + " cannot be read: " + failure.getMessage());
      }
    }
    return models;
  }

  /** Reads the checker's own files, whose words are the names of effects and results. */
  static Models shipped(String... resources) {
    Models models = new Models();
    for (String resource : resources) {
      try (InputStream in = Objects.requireNonNull(Models.class.getResourceAsStream(resource))) {
        models.add(resource, decode(in.readAllBytes()), true);
      } catch (IOException | BadFile failure) {
        throw new IllegalStateException(failure);
      }
    }
    return models;
  }

  boolean isEmpty() {
    return byName.isEmpty();
  }

  /** The first line for the method in any of the classes. A constructor is not inherited. */
  @Nullable Model find(Set<String> supertypes, ExecutableElement method, Predicate<Model> wanted) {
    boolean constructs = method.getKind() == ElementKind.CONSTRUCTOR;
    String name = constructs ? "new" : method.getSimpleName().toString();
    for (Model model : byName.getOrDefault(name, List.of())) {
      if (supertypes.contains(model.owner())
          && (!constructs || isOwnConstructor(model, method))
          && model.fits(method)
          && wanted.test(model)) {
        return model;
      }
    }
    return null;
  }

  /** One line speaks for the constructors of all the JDK's lists, but not of a user's subclass. */
  private static boolean isOwnConstructor(Model model, ExecutableElement constructor) {
    TypeElement owner = Signatures.ownerOf(constructor);
    return Supertypes.isOfTheJdk(owner) || owner.getQualifiedName().contentEquals(model.owner());
  }

  private void add(String file, String text, boolean shipped) throws BadFile {
    String owner = null;
    int number = 0;
    for (String whole : text.lines().toList()) {
      number++;
      int comment = whole.indexOf('#');
      String line = (comment < 0 ? whole : whole.substring(0, comment)).strip();
      String place = "Line " + number + " of the models file " + file;
      Matcher header = CLASS.matcher(line);
      Matcher entry = METHODS.matcher(line);
      if (header.matches()) {
        owner = header.group(1);
      } else if (entry.matches() && owner != null) {
        Model model = modelOf(owner, entry.group(2), entry.group(3), shipped, place);
        for (String name : wordsOf(entry.group(1))) {
          byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(model);
        }
      } else if (entry.matches()) {
        throw new BadFile(place + " has a method before any line \"class some.package.Name\".");
      } else if (!line.isEmpty()) {
        throw new BadFile(
            place
                + " is neither \"class some.package.Name\" nor a method such as \"put(_, @Takes)\".");
      }
    }
  }

  private static Model modelOf(
      String owner, String inside, String after, boolean shipped, String place) throws BadFile {
    List<String> parts =
        new ArrayList<>(inside.isBlank() ? List.of() : List.of(inside.split(",", -1)));
    boolean more = !parts.isEmpty() && parts.get(parts.size() - 1).strip().equals("...");
    List<Model.Parameter> parameters = new ArrayList<>();
    for (String part : parts.subList(0, parts.size() - (more ? 1 : 0))) {
      parameters.add(parameterOf(wordsOf(part), shipped, place));
    }
    List<String> words = wordsOf(after);
    if (!shipped && (words.size() > 1 || !ON_RESULTS.containsAll(words))) {
      throw new BadFile(
          place + " has \"" + after.strip() + "\" for a result. Give @Owned or @Borrowed.");
    }
    return new Model(owner, parameters, more, Set.copyOf(words));
  }

  private static Model.Parameter parameterOf(List<String> words, boolean shipped, String place)
      throws BadFile {
    Set<String> said = new HashSet<>();
    List<String> types = new ArrayList<>();
    for (String word : words) {
      boolean isEffect = shipped && word.equals(word.toUpperCase(Locale.ROOT)) && word.length() > 1;
      if (isEffect || word.startsWith("@")) {
        said.add(word);
      } else if (!word.equals("_")) {
        types.add(word);
      }
    }
    if (words.isEmpty()
        || types.size() > 1
        || !types.stream().allMatch(TYPE.asMatchPredicate())
        || (!shipped && (said.size() > 1 || !ON_PARAMETERS.containsAll(said)))) {
      throw new BadFile(
          place
              + " has \""
              + String.join(" ", words)
              + "\" for a parameter. Give @Takes, @Borrowed or _, and a simple type name if you like.");
    }
    return new Model.Parameter(said, types.isEmpty() ? null : types.get(0));
  }

  private static List<String> wordsOf(String text) {
    return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
  }

  /** UTF-8, unless a byte order mark says UTF-16. */
  private static String decode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ((bytes[0] & 0xff) << 8) | (bytes[1] & 0xff);
    String text =
        new String(
            bytes,
            mark == 0xfeff || mark == 0xfffe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static Path absolute(String file) {
    return Path.of(file).toAbsolutePath();
  }
}
