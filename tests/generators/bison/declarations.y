%glr-parser
%expect-rr 1
%define api.value.type union
%define api.prefix {decl_}
%token <int> TYPE NAME
%type <long> statement expression declarator
%right '='
%initial-action { begin(); }

%%

program: | program statement ;

statement: expression ';' %merge <both>
         | TYPE declarator ';' %merge <both> { $$ = declare($1, $2); }
         ;

expression: NAME { $$ = $1; }
          | TYPE '(' expression ')' %dprec 1 { $$ = cast($1, $3); }
          | expression '=' expression { $$ = assign($1, $3); }
          | %?{ allows_this() } '\x24' { $$ = 0; }
          ;

declarator: NAME %dprec 2 { $$ = $1; }
          | '(' declarator ')' { $$ = $2; }
          ;
