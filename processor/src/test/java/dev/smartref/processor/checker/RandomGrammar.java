package dev.smartref.processor.checker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes random Java from the rules in {@code programs.grammar}. A rule is its name and a colon,
 * then a line for each choice. That starts with its weight, and an {@code s} if only strict
 * programs may use it. A line that is indented further continues the one before. In a choice:
 *
 * <ul>
 *   <li>{@code #rule} is one of that rule's choices. One that names an unknown rule is passed over.
 *   <li>{@code #rule[a=text, b+=text]} also defines the rule {@code a}, and gives {@code b} one
 *       more choice, while it is written. That is how a statement learns of the variables in scope.
 *   <li>{@code ^rule[...]} is written as a member of the class, where no variable is in scope.
 *   <li>{@code $name} is a new name, {@code $0} a new number, and {@code $P} the class's name.
 * </ul>
 */
final class RandomGrammar {
  private static final Pattern CHOICE = Pattern.compile(" +(\\d+)(s?) (.*)");
  private static final Pattern NAME = Pattern.compile("\\$(0|[A-Z](?:[a-z]+)?|[a-z]+)");
  private static final Pattern REFERENCE = Pattern.compile("([#^])([a-zA-Z]+)(\\[(?=\\w+\\+?=))?");
  private static final Pattern DEFINITION = Pattern.compile("(?:, )?(\\w+)(\\+?)=");

  /** After so many choices a rule takes its first, so that a program has few paths. */
  private static final int MAX_CHOICES = 30;

  private static final int WEIGHT_OF_A_DEFINITION = 3;

  private record Choice(int weight, String text, List<String> needs) {}

  private final Map<String, List<Choice>> rules = new HashMap<>();

  RandomGrammar(boolean strict) {
    List<Choice> choices = new ArrayList<>();
    for (String line : read().replaceAll("\n {4,}", " ").lines().toList()) {
      Matcher choice = CHOICE.matcher(line);
      if (choice.matches()) {
        if (strict || choice.group(2).isEmpty()) {
          String text = choice.group(3);
          choices.add(new Choice(Integer.parseInt(choice.group(1)), text, variablesIn(text)));
        }
      } else if (!line.isEmpty() && !line.startsWith("//")) {
        choices = new ArrayList<>();
        rules.put(line.substring(0, line.indexOf(':')), choices);
      }
    }
  }

  /** The members of a class, one to a line. */
  String membersOf(String className, long seed) {
    Writer writer = new Writer(className, seed);
    return writer.rule("program", rules) + writer.members;
  }

  private static String read() {
    try (InputStream file = RandomGrammar.class.getResourceAsStream("/random/programs.grammar")) {
      return new String(file.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> variablesIn(String text) {
    return REFERENCE.matcher(text).results().map(reference -> reference.group(2)).toList();
  }

  /** Where the text ends that starts inside brackets: at their end, or at the next definition. */
  private static int endOfDefinition(String text, int start) {
    int depth = 0;
    for (int at = start; ; at++) {
      char next = text.charAt(at);
      if (depth == 0
          && (next == ']'
              || (next == ',' && DEFINITION.matcher(text).region(at, text.length()).lookingAt()))) {
        return at;
      }
      depth += next == '[' ? 1 : next == ']' ? -1 : 0;
    }
  }

  private final class Writer {
    private final StringBuilder members = new StringBuilder();
    private final String className;
    private final SplittableRandom random;
    private int chosen;
    private int numbers;

    Writer(String className, long seed) {
      this.className = className;
      random = new SplittableRandom(seed);
    }

    String rule(String name, Map<String, List<Choice>> scope) {
      List<Choice> choices =
          scope.get(name).stream()
              .filter(choice -> choice.needs().stream().allMatch(scope::containsKey))
              .toList();
      if (choices.isEmpty()) {
        throw new IllegalStateException("Every choice of " + name + " names an unknown rule");
      }
      String number = String.valueOf(numbers++);
      String named =
          NAME.matcher(choose(choices).text())
              .replaceAll(
                  each ->
                      switch (each.group(1)) {
                        case "0" -> number;
                        case "P" -> className;
                        default -> each.group(1) + number;
                      });
      return text(named, scope);
    }

    private Choice choose(List<Choice> choices) {
      if (choices.size() == 1 || chosen++ >= MAX_CHOICES) {
        return choices.get(0);
      }
      int left = random.nextInt(choices.stream().mapToInt(Choice::weight).sum());
      int index = 0;
      while (left >= choices.get(index).weight()) {
        left -= choices.get(index++).weight();
      }
      return choices.get(index);
    }

    private String text(String text, Map<String, List<Choice>> scope) {
      StringBuilder written = new StringBuilder();
      Matcher reference = REFERENCE.matcher(text);
      int at = 0;
      while (reference.find(at)) {
        written.append(text, at, reference.start());
        at = reference.end();
        boolean isMember = reference.group(1).equals("^");
        Map<String, List<Choice>> inner = isMember ? rules : scope;
        if (reference.group(3) != null) {
          inner = new HashMap<>(inner);
          at = define(text, at, scope, inner);
        }
        String code = rule(reference.group(2), inner);
        if (isMember) {
          members.append('\n').append(code);
        } else {
          written.append(code);
        }
      }
      return written.append(text, at, text.length()).toString();
    }

    /** Adds the definitions in brackets to the inner scope, and returns the place after them. */
    private int define(
        String text, int start, Map<String, List<Choice>> outer, Map<String, List<Choice>> inner) {
      Matcher definition = DEFINITION.matcher(text);
      int at = start;
      while (definition.region(at, text.length()).lookingAt()) {
        at = endOfDefinition(text, definition.end());
        List<Choice> choices = new ArrayList<>();
        if (!definition.group(2).isEmpty()) {
          choices.addAll(inner.getOrDefault(definition.group(1), List.of()));
        }
        String value = text(text.substring(definition.end(), at), outer);
        choices.add(new Choice(WEIGHT_OF_A_DEFINITION, value, List.of()));
        inner.put(definition.group(1), choices);
      }
      return at + 1;
    }
  }
}
