/* Here %nonassoc only regroups, and loses no input. */
%token ID
%%
sum: atom | sum '+' atom ;
atom: ID | '-' sum ;
