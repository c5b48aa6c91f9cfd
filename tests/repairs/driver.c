/* Parses each line of the input, and prints the side effects in order and then the value.
   A digit is a NUM, a small letter is an ID, and any other character stands for itself. */

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

static char arena[1 << 20];
static size_t arena_used;
static const char *next;
static const char *result;
static char yytext[2];

__attribute__((format(printf, 1, 2))) static const char *text(const char *format, ...) {
  char *made = arena + arena_used;
  va_list arguments;
  va_start(arguments, format);
  arena_used += vsnprintf(made, sizeof arena - arena_used, format, arguments) + 1;
  va_end(arguments);
  return made;
}

#define say(...) printf("%s; ", text(__VA_ARGS__))

static int yylex(void);
static void yyerror(const char *message) { (void)message; }

#include "parser.c"

static int yylex(void) {
  while (*next == ' ') ++next;
  if (*next == '\n') return YYEOF;
  const char letter = yytext[0] = *next++;
  if (isdigit(letter)) {
    yylval.number = letter - '0';
    return NUM;
  }
  /* An action that reads the wrong place gets this, and not a value that happens to be right. */
  yylval.text = text("%c", letter);
  return islower(letter) ? ID : letter;
}

int main(void) {
  char line[256];
  while ((next = fgets(line, sizeof line, stdin)) != NULL) {
    arena_used = 0;
    result = "no value";
    puts(yyparse() == 0 ? result : "REJECTED");
  }
  return 0;
}
