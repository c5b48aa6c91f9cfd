%language "Java"
%define api.parser.class {Lists}
%define api.parser.public
%define api.package {org.example}
%define api.push-pull both
%define throws {java.io.IOException}

%code imports {
  import java.util.ArrayList;
}

%token <String> ATOM
%type <Object> item items

%%

item: ATOM { $$ = $1; } | '(' items ')' { $$ = $2; };
items: { $$ = new ArrayList<Object>(); } | items item { $$ = append($1, $2); };
