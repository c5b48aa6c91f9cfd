// PLACEHOLDER
int main() { return 2; }
