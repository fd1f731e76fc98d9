package main

func Example() {
	main()
	// Output:
	// child: The children slept.
	// كتاب: جاؤوا بأقلامهم وبكتبهم
}
