package main

import (
	"fmt"
	"log"
	"net/http"
)

func main() {
	http.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintln(w, "The {{boat}} is in port")
	})
	log.Fatal(http.ListenAndServe(":8080", nil))
}
